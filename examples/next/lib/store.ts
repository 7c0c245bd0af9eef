import type * as z from "zod";
import type { Member } from "@/lib/endpoints";

type Row = z.output<typeof Member> & { email: string };

const seed = (handle: string, born: string): Row => ({
  handle,
  email: `${handle}@example.com`,
  born: new Date(born),
  bio: "",
  newsletter: true,
});

// Stands in for a database. It is global because Next bundles each route apart.
const shared = globalThis as { store?: { members: Row[]; sessions: Map<string, string> } };
shared.store ??= {
  members: [
    seed("ada", "1815-12-10"),
    seed("grace", "1906-12-09"),
    seed("alan", "1912-06-23"),
    seed("emmy", "1882-03-23"),
  ],
  sessions: new Map(),
};

export const { members, sessions } = shared.store;

export const orders = [
  { id: 1, item: "Lecture notes", owner: "Ada" },
  { id: 2, item: "A year's membership", owner: "Grace" },
];
