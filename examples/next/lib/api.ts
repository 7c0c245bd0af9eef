import { endpoints } from "@/lib/endpoints";
import { createClient } from "@/lib/result/http";
import { createQueries } from "@/lib/result/query";

export const api = createClient(endpoints, { baseUrl: "/api" });
export const queries = createQueries(api);

/** The list's query, for the browser's client or for the server's. */
export const memberPages = ({ listMembers } = queries) =>
  listMembers.infinite((after: string | null) => ({ after }), {
    initialPageParam: null,
    getNextPageParam: (page) => page.next,
  });
