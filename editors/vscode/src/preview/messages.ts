// What crosses the border of the webview.
import type { Answer, HostEvent, HostRequest, Params, Question } from "@dfa/preview/host";

export type FromWebview =
  | HostRequest
  | { type: "ready" | "focused" }
  | { type: "ask"; id: number; question: Question; params: Params<Question> };

export type ToWebview = HostEvent | { type: "reply"; id: number; answer: Answer<Question>; error?: string };
