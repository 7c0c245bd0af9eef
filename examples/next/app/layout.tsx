import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Providers } from "./providers";
import "./style.css";

// The empty icon keeps browsers from asking for /favicon.ico.
export const metadata: Metadata = { title: "Members", icons: "data:," };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
