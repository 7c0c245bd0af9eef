import { setTimeout as sleep } from "node:timers/promises";
import { endpoints } from "@/lib/endpoints";
import { err, ok } from "@/lib/result";
import { toHandler, toRouter } from "@/lib/result/http";
import { currentUser as context } from "@/lib/session";
import { members, orders } from "@/lib/store";

const pageSize = 3;

// A page starts after a handle and not at a position, which a new member would shift.
const listMembers = toHandler({ ...endpoints.listMembers, context }, ({ after }) => {
  const rest = members.slice(members.findIndex(({ handle }) => handle === after) + 1);
  const next = rest.length > pageSize ? (rest[pageSize - 1]?.handle ?? null) : null;
  return ok({ members: rest.slice(0, pageSize), total: members.length, next });
});

const exportMembers = toHandler({ ...endpoints.exportMembers, context }, () => {
  const rows = members.map(({ handle, born }) => `${handle},${born.toISOString().slice(0, 10)}\n`);
  return ok(new File(["handle,born\n", ...rows], "members.csv", { type: "text/csv" }));
});

const sendNewsletter = toHandler(
  { ...endpoints.sendNewsletter, context },
  async function* (_input, { signal }) {
    const total = members.filter(({ newsletter }) => newsletter).length;
    for (let sent = 1; sent <= total; sent++) {
      await sleep(400, undefined, { signal }); // Stands in for sending one email.
      yield ok({ sent, total });
    }
  },
);

function ownOrder({ id }: { id: number }, { context: user }: { context: string }) {
  const order = orders.find((order) => order.id === id);
  if (!order) return err("NOT_FOUND");
  return order.owner === user ? ok(order) : err("FORBIDDEN", "This order is someone else's.");
}

const getOrder = toHandler(
  { ...endpoints.getOrder, context, guard: ownOrder },
  (_input, { context: order }) => ok(order),
);

export const router = toRouter(
  { listMembers, exportMembers, getOrder, sendNewsletter },
  { prefix: "/api", endpoints },
);
