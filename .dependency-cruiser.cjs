// The layout of src/. Each place may import only from itself and from those before it.
const places = [
  "(schema\\.ts|result\\.ts|internal/)",
  "flow/",
  "inspect/",
  "validate/",
  "function/",
  "json/",
  "response/",
  "network/",
  "client/",
  "fetch/",
  "form/",
  "http/json-schema/",
  "http/request/",
  "http/(?!json-schema/|request/)",
  "(lite/|query/|eslint/|index\\.ts)",
];

const forbid = (name, from, to) => ({ name, severity: "error", from, to });

module.exports = {
  forbidden: [
    forbid("no-circle", {}, { circular: true }),
    ...places
      .slice(0, -1)
      .map((place, index) =>
        forbid(
          "layout-order",
          { path: `^src/${place}` },
          { path: `^src/(${places.slice(index + 1).join("|")})` },
        ),
      ),
    forbid("in-the-layout", { pathNot: `^src/(${places.join("|")})` }, {}),
    forbid(
      "reading-needs-no-sending",
      { path: "^src/client/read/" },
      { path: "^src/(client/(?!read/)|network/(abort-controller|query|request-body))" },
    ),
    forbid(
      "reading-needs-no-writing",
      { path: "^src/(network|client|fetch|response/read)/" },
      { path: "^src/response/(write/|describe)" },
    ),
  ],
  options: { includeOnly: "^src/", tsPreCompilationDeps: true },
};
