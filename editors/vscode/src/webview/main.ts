// The preview. It only draws: all the mathematics is the server's.
import { ask, freshView, listen, remember, send, view } from "./bridge";
import { draw, markStates } from "./diagram";
import { byId } from "./dom";
import { refreshTable } from "./table";
import { fit } from "./viewport";
import { refreshWord } from "./word";

const status = byId("status", HTMLElement);

async function refresh(uri: string): Promise<void> {
  if (uri !== view.uri) {
    remember(freshView(uri));
    fit();
  }
  const picture = await ask("diagram", {});
  if (picture) {
    byId("summary", HTMLElement).textContent = picture.summary;
    status.textContent = picture.hasErrors && picture.states > 0 ? "Waiting for the errors to be mended" : "";
    await Promise.all([draw(picture), refreshTable(picture), refreshWord()]);
  }
}

listen((message) => {
  if (message.type === "cursor") {
    markStates("cursor", (state) => state === message.state);
  } else {
    refresh(message.uri).catch(
      (error: unknown) => (status.textContent = `The diagram could not be drawn: ${String(error)}`),
    );
  }
});
send({ type: "ready" });
