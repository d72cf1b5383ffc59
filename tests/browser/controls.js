// Working a page's controls blindly, for the random tests.

function pressInPage([draw, text, avoided]) {
  const within = (root) =>
    [...root.querySelectorAll("*")].flatMap((node) =>
      node.shadowRoot ? [node, ...within(node.shadowRoot)] : [node],
    );
  const kinds = "button, select, summary, a[href^='#'], input:not([type=file]), [role=button]";
  const controls = within(document.querySelector("dialog[open]") ?? document).filter(
    (node) => node.matches(`:is(${kinds}):not(${avoided})`) && node.checkVisibility(),
  );
  const control = controls[draw % controls.length];
  const other = Math.floor(draw / controls.length);
  if (control.matches("select")) control.selectedIndex = other % control.options.length;
  else if (control.type === "range") control.value = other % (Number(control.max) + 1);
  else if (control.matches("input:not([type=checkbox], [type=radio])")) control.value = text;
  else {
    control.dispatchEvent(
      new MouseEvent("click", { bubbles: true, cancelable: true, composed: true }),
    );
    return (control.ariaLabel ?? control.textContent).trim().slice(0, 40);
  }
  for (const type of ["input", "change"]) control.dispatchEvent(new Event(type, { bubbles: true }));
  return `${control.ariaLabel ?? control.labels[0]?.textContent.trim().slice(0, 20)} = ${control.value}`;
}

/**
 * Works the visible control that the number `draw` picks, and says which. A field gets `text`.
 * Controls that match one of the selectors in `avoid` are left alone.
 */
export function pressControl(page, draw, text, avoid = []) {
  return page.evaluate(pressInPage, [draw, text, [":disabled", ...avoid].join()]);
}
