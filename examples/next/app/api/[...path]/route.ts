import { router } from "@/lib/router";

export { router as GET, router as POST, router as PUT, router as PATCH, router as DELETE };
