// The page that `npm run build` made, served from a subfolder as a course's site would.
import { join } from "node:path";
import { serve } from "../scripts/serve.mjs";

export const serveSite = () => serve(join(import.meta.dirname, "../dist"), { port: 0, base: "/course/week-3/" });
