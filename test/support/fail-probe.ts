import { vi } from "vitest";

vi.mock("../../src/validate/guarded/probe", () => ({ passesProbe: () => false }));
