import { createRequire } from "node:module";
import { join } from "node:path";
import { root } from "./project";

const { chromium } = createRequire(join(root, "tools/"))("playwright-core");

export const launchChromium = () =>
  chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium" });
