import { dehydrate, HydrationBoundary, QueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { memberPages } from "@/lib/api";
import { endpoints } from "@/lib/endpoints";
import { createClient } from "@/lib/result/http";
import { createQueries } from "@/lib/result/query";
import { router } from "@/lib/router";
import { currentUser } from "@/lib/session";
import { signIn, signOut } from "./actions";
import { AddMember } from "./add-member";
import { MemberList } from "./member-list";
import { Newsletter } from "./newsletter";
import { SessionForm } from "./session-form";

// On the server the router itself is the client's `fetch`, so no socket is opened.
const queries = createQueries(createClient(endpoints, { baseUrl: "/api", fetch: router }));

export default async function Home({ searchParams }: PageProps<"/">): Promise<ReactNode> {
  const user = await currentUser();
  if (user.status === "error")
    return <SignIn lacksName={(await searchParams).name === "missing"} />;

  const client = new QueryClient();
  await client.prefetchInfiniteQuery(memberPages(queries));
  return (
    <main>
      <h1>Members</h1>
      <SessionForm action={signOut}>
        Signed in as {user.data}. <button type="submit">Sign out</button>{" "}
        <a href="/reference">API reference</a>
      </SessionForm>
      <HydrationBoundary state={dehydrate(client)}>
        <MemberList />
      </HydrationBoundary>
      <AddMember />
      <Newsletter />
    </main>
  );
}

function SignIn({ lacksName }: { lacksName: boolean }): ReactNode {
  return (
    <main>
      <h1>Members</h1>
      <SessionForm action={signIn}>
        <label htmlFor="name">Your name</label>
        <input id="name" name="name" required />
        <small className="error">{lacksName && "Enter your name."}</small>
        <button type="submit">Sign in</button>
      </SessionForm>
    </main>
  );
}
