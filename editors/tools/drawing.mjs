// A hand on the diagram, for the tests of both of its hosts. States go by their names.

/** @typedef {{ x: number, y: number }} Point */

export class Hand {
  /**
   * @param {import("playwright-core").Page} page
   * @param {import("playwright-core").Page | import("playwright-core").FrameLocator} preview
   */
  constructor(page, preview = page) {
    this.page = page;
    this.preview = preview;
    this.field = preview.locator("#field-text");
  }

  /**
   * @param {string} name
   * @returns {import("playwright-core").Locator}
   */
  state(name) {
    return this.preview.getByRole("button", { name: new RegExp(`^State ${name}(,|$)`) });
  }

  /**
   * @param {string} name all that a screen reader says
   * @returns {import("playwright-core").Locator}
   */
  part(name) {
    return this.preview.getByRole("button", { name, exact: true });
  }

  /**
   * @param {import("playwright-core").Locator} locator
   * @param {number} across the part of its width
   * @param {number} down the part of its height
   * @returns {Promise<Point>} once the preview has nothing more to show, and has painted that
   */
  async within(locator, across, down) {
    await locator.waitFor();
    const idle = this.preview.locator('#preview[aria-busy="false"]');
    await idle.evaluate(() => new Promise((painted) => requestAnimationFrame(() => setTimeout(painted))));
    const box = await locator.boundingBox();
    if (box === null) {
      throw new Error(`${locator.toString()} is not on show`);
    }
    return { x: box.x + across * box.width, y: box.y + down * box.height };
  }

  /**
   * @param {number} across
   * @param {number} down
   * @returns {Promise<Point>}
   */
  onCanvas(across, down) {
    return this.within(this.preview.locator("#diagram"), across, down);
  }

  /**
   * @param {string} name
   * @returns {Promise<Point>}
   */
  middle(name) {
    return this.within(this.state(name).locator("ellipse").first(), 0.5, 0.5);
  }

  /**
   * @param {string} name
   * @returns {Promise<Point>}
   */
  rim(name) {
    return this.within(this.state(name).locator("ellipse").first(), 0.85, 0.85);
  }

  /**
   * @param {Point} point
   * @returns {Promise<void>}
   */
  doubleClick({ x, y }) {
    return this.page.mouse.dblclick(x, y);
  }

  /**
   * @param {Point} from
   * @param {Point[]} stops
   * @returns {Promise<void>} with the button still down
   */
  async hold(from, ...stops) {
    await this.page.mouse.move(from.x, from.y);
    await this.page.mouse.down();
    for (const { x, y } of stops) {
      await this.page.mouse.move(x, y, { steps: 4 });
    }
  }

  /**
   * @param {Point} from
   * @param {Point[]} stops
   * @returns {Promise<void>}
   */
  async drag(from, ...stops) {
    await this.hold(from, ...stops);
    await this.page.mouse.up();
  }

  /**
   * @param {string} text
   * @returns {Promise<void>}
   */
  async enter(text) {
    await this.preview.locator("#field-text:focus").waitFor();
    await this.page.keyboard.type(text);
    await this.page.keyboard.press("Enter");
  }

  /**
   * @param {string} from
   * @param {string | Point} to a state, or where a new one is to be
   * @param {string} label
   * @returns {Promise<void>}
   */
  async arrow(from, to, label) {
    await this.drag(await this.rim(from), typeof to === "string" ? await this.middle(to) : to);
    await this.enter(label);
    await this.field.waitFor({ state: "hidden" });
  }

  /**
   * Draws a machine for `a*bb(a+b)*` on an empty canvas.
   * @returns {Promise<number>} how many gestures that took
   */
  async drawThreeStates() {
    const first = await this.onCanvas(0.22, 0.45);
    await this.doubleClick(first);
    await this.arrow("q0", { x: first.x + 146, y: first.y + 5 }, "b");
    await this.doubleClick({ x: first.x + 290, y: first.y - 6 });
    await this.arrow("q1", "q2", "b");
    await this.arrow("q0", "q0", "a");
    await this.arrow("q2", "q2", "a, b");
    await this.doubleClick(await this.middle("q2"));
    return 7;
  }
}

export const THREE_STATES = `states: q0, q1, q2
start: q0
accept: q2
q0 -> q1: b
q0 -> q0: a
q1 -> q2: b
q2 -> q2: a, b
layout: q0 (0,0), q1 (2,0), q2 (4,0)
`;
