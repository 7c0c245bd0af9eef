"use client";

import { type ReactNode, useEffect, useRef } from "react";
import "swagger-ui-dist/swagger-ui.css";

export function Swagger({ spec }: { spec: object }): ReactNode {
  const place = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // It needs a browser as it loads. Without `validatorUrl` it would call a service of its makers.
    import("swagger-ui-dist/swagger-ui-bundle.js").then(({ default: render }) =>
      render({ domNode: place.current, spec, validatorUrl: null }),
    );
  }, [spec]);
  return <div ref={place} />;
}
