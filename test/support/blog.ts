import { err, ok, schemaResult, schemaResultError, schemaResultSuccess } from "ts-result-zod";
import { defineEndpoint, toHandler } from "ts-result-zod/http";
import * as z from "zod";

// An API whose shape is fixed: bare replies, and one body for every error.

const Errors = z.object({ errors: z.record(z.string(), z.array(z.string())) });
const errors = schemaResultError({
  UNAUTHORIZED: Errors,
  NOT_FOUND: Errors,
  CONFLICT: Errors,
  REJECTED: Errors,
});
const giving = <Data extends z.ZodType>(data: Data) =>
  schemaResult(schemaResultSuccess(data), errors);
const refuse = <Code extends string>(code: Code, field: string, message: string) =>
  err(code, message, { errors: { [field]: [message] } });

const rest = {
  envelope: false,
  httpStatus: { REJECTED: 422 },
  invalidInput: ({ details }: { details: { issues: { path: unknown[]; message: string }[] } }) =>
    refuse("REJECTED", `${details.issues[0]?.path.at(-1) ?? "body"}`, "is invalid"),
} as const;

const Post = z.object({ slug: z.string(), title: z.string(), createdAt: z.date() });
const slug = z.object({ slug: z.string() });

export const endpoints = {
  write: defineEndpoint({
    ...rest,
    method: "POST",
    path: "/posts",
    input: z.object({ post: z.object({ title: z.string().min(1) }) }),
    result: giving(z.object({ post: Post })),
    httpStatus: { ...rest.httpStatus, success: 201 },
  }),
  read: defineEndpoint({
    ...rest,
    method: "GET",
    path: "/posts/:slug",
    input: slug,
    result: giving(z.object({ post: Post })),
  }),
  feed: defineEndpoint({
    ...rest,
    method: "GET",
    path: "/posts/feed",
    input: z.object({ limit: z.int().default(20) }),
    result: giving(z.object({ posts: z.array(Post) })),
  }),
  remove: defineEndpoint({
    ...rest,
    method: "DELETE",
    path: "/posts/:slug",
    input: slug,
    result: giving(z.null()),
    httpStatus: { ...rest.httpStatus, success: 204 },
  }),
};

export function newHandlers() {
  const posts = new Map<string, z.output<typeof Post>>();
  const context = (request: Request) =>
    request.headers.has("authorization") ? ok() : refuse("UNAUTHORIZED", "token", "is missing");
  const missing = refuse("NOT_FOUND", "post", "not found");
  return {
    write: toHandler({ ...endpoints.write, context }, ({ post: { title } }) => {
      const post = { slug: title.toLowerCase(), title, createdAt: new Date(0) };
      if (posts.has(post.slug)) return refuse("CONFLICT", "title", "is taken");
      posts.set(post.slug, post);
      return ok({ post });
    }),
    read: toHandler(endpoints.read, ({ slug }) => {
      const post = posts.get(slug);
      return post ? ok({ post }) : missing;
    }),
    feed: toHandler(endpoints.feed, ({ limit }) =>
      ok({ posts: [...posts.values()].slice(0, limit) }),
    ),
    remove: toHandler({ ...endpoints.remove, context }, ({ slug }) =>
      posts.delete(slug) ? ok() : missing,
    ),
  };
}
