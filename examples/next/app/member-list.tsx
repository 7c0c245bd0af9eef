"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { type MouseEvent, type ReactNode, useState } from "react";
import { api, memberPages } from "@/lib/api";
import { type Failure, ResultError } from "@/lib/result";
import { Problem } from "./problem";

// A date input gives midnight in UTC, so the day is shown in that zone.
const day = new Intl.DateTimeFormat("en-GB", { dateStyle: "long", timeZone: "UTC" });

export function MemberList(): ReactNode {
  const { data, error, hasNextPage, fetchNextPage, refetch } = useInfiniteQuery({
    ...memberPages(),
    networkMode: "always", // Offline is a failure to show, and no reason to wait in silence.
    retry: (count, { failure }) => count < 1 && failure.code === "NETWORK_ERROR",
  });
  const members = data?.pages.flatMap((page) => page.members) ?? [];

  const [downloadFailure, setDownloadFailure] = useState<Failure>();
  const failure = downloadFailure ?? (error instanceof ResultError ? error.failure : undefined);

  // Following the link would replace the page with the JSON of a failure.
  async function download(click: MouseEvent): Promise<void> {
    click.preventDefault();
    const csv = await api.exportMembers();
    setDownloadFailure(csv.status === "error" ? csv : undefined);
    if (csv.status === "error") return;
    const href = URL.createObjectURL(csv.data);
    Object.assign(document.createElement("a"), { href, download: csv.data.name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  async function showMore(): Promise<void> {
    setDownloadFailure(undefined);
    const pages = (await fetchNextPage()).data?.pages;
    // Someone has added a member since the first page was loaded.
    if (pages?.[0]?.total !== pages?.at(-1)?.total) await refetch();
  }

  return (
    <section aria-label="Members">
      <ul>
        {members.map(({ handle, born, bio }) => (
          <li key={handle}>
            <b>{handle}</b>, born {day.format(born)}. {bio}
          </li>
        ))}
      </ul>
      {hasNextPage && (
        <button type="button" onClick={showMore}>
          Show more
        </button>
      )}
      <a href="/api/members.csv" onClick={download}>
        Download as CSV
      </a>
      <output className="error">{failure && <Problem failure={failure} />}</output>
    </section>
  );
}
