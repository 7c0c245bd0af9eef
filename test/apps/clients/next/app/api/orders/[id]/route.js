import { handlers } from "../../../../../shop.mjs";

export const GET = handlers.getOrder;
export const DELETE = handlers.cancel;
