import { handlers } from "../../../../shop.mjs";

export const POST = handlers.placeOrder;
