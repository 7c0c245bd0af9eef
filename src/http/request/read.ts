import type { Entry } from "../../form/entries";
import { unsent } from "../../form/missing";
import { readEntries } from "../../form/read";
import type { Schema } from "../../inspect/definition";
import { type Field, fieldOf } from "../../inspect/field";
import type { Eventual } from "../../internal/promises";
import { isObject, kindOf } from "../../internal/values";
import type { Route } from "../server/route";
import { BadRequest } from "./bad-request";
import { exactMark, exactParameter, isOf, isReserved, type Layout, partBy } from "./layout";
import { asForm, asJson, readExpected } from "./read-body";
import { matchPath, readQuery, type Url } from "./read-url";

/** An argument that is not checked yet, with the body that it came from, if it came from one. */
export type Argument = { value: unknown; body?: Uint8Array };

/** Gathers a handler's argument from the path and the query or body, or throws a `BadRequest`. */
export function readArgument(route: Route, request: Request, url: Url): Eventual<Argument> {
  const { options, layout, maxBytes } = route;
  const root = fieldOf(options.input as Schema); // Without one, this step is left out.
  const { rest, inQuery } = layout;
  const path = matchPath(url.path, layout.segments, root);
  if (rest === "nowhere") return { value: toObject(path, root, "program") };
  if (rest === "query")
    return { value: addEntries(path, readQuery(url.query), root, layout, true) };

  const query = inQuery.length ? readQuery(url.query).filter(([name]) => isOf(inQuery, name)) : [];
  return readExpected(request, rest, maxBytes).then((body) => {
    const isExact = () => request.headers.get("content-type")?.includes(exactParameter);
    const sent =
      rest === "json"
        ? asJson(request, body)
        : addEntries(path, asForm(request, body, root), root, layout, isExact());
    return { value: addUrl([...path, ...query], sent, root, layout), body };
  });
}

function addEntries(
  fromPath: Entry[],
  sent: Entry[] | undefined,
  root: Field,
  layout: Layout,
  isExact = false,
): unknown {
  const entries = sent ?? [];
  const sender = isExact || entries.some(([name]) => name === exactMark) ? "program" : "browser";
  if (root.isOptional && !fromPath.length && !entries.length) {
    return sent && unsent(root, sender).value;
  }
  const all = [...fromPath, ...entries.filter(([name]) => !isReserved(name, layout))];
  return toObject(all, root, sender, layout.hasCommas && layout.rest === "query");
}

function toObject(...how: Parameters<typeof readEntries>): object {
  const { value, problems } = readEntries(...how);
  if (problems.length) throw new BadRequest(problems);
  return value;
}

// A field comes from its own place alone. A form has been read with those of the path already.
function addUrl(inUrl: Entry[], body: unknown, root: Field, layout: Layout): unknown {
  const names = layout.rest === "json" ? [...layout.inPath, ...layout.inQuery] : layout.inQuery;
  // No body at all is an object without fields, unless something else could be meant.
  const value = body === undefined && (inUrl.length || takesOnlyObjects(root)) ? {} : body;
  if (!names.length || (!inUrl.length && kindOf(value) !== "Object")) return value;
  if (!isObject(value) || Array.isArray(value)) {
    throw new BadRequest("The body must be a JSON object");
  }
  const fromUrl = toObject(inUrl, root, "program", layout.hasCommas);
  return { ...partBy(names, value).others, ...partBy(names, fromUrl).named };
}

function takesOnlyObjects({ objects, lists, takesScalar, isOptional, isNullable }: Field): boolean {
  return objects.length > 0 && !(lists.length || takesScalar || isOptional || isNullable);
}
