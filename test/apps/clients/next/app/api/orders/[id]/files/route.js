import { handlers } from "../../../../../../shop.mjs";

export const PUT = handlers.attach;
