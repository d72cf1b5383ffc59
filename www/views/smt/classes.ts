// The equivalence classes of congruence closure, each with what joined it.

import { html, nothing, type TemplateResult } from "lit";
import { repeat } from "../repeat.js";
import type { ClassMember, ClassPicture, Lit } from "../../engine/types.js";
import { plural } from "../words.js";

export function classes({ members, apart, omitted }: ClassPicture, blamed: Lit[]): TemplateResult {
  const name = (place: number) => members[place]?.name ?? "";
  const fact = (text: string, literal: Lit) =>
    html`<span
      class="smt-fact ${blamed.includes(literal) ? "blamed" : ""}"
      data-var=${Math.abs(literal)}
      >${blamed.includes(literal) ? "✕ " : ""}${text}</span
    >`;
  const renderLink = (member: ClassMember) => {
    if (member.joined === null) return nothing;
    const text = `${member.name} = ${name(member.joined)}`;
    return member.literal === null
      ? html`<span class="smt-fact derived">${text} <small>by congruence</small></span>`
      : fact(text, member.literal);
  };
  const renderClass = (id: number) => {
    const own = members.filter((member) => member.class === id);
    const inside = (place: number) => members[place]?.class === id;
    const broken =
      apart.some(([a, b]) => inside(a) && inside(b)) ||
      own.filter((member) => member.constant).length > 1;
    return html`
      <li class="smt-class ${broken ? "blamed" : ""}">
        <div class="terms">${own.map((member) => html`<b>${member.name}</b>`)}</div>
        ${own.length > 1 ? html`<div class="links">${own.map(renderLink)}</div>` : nothing}
      </li>
    `;
  };
  return html`
    <div class="scroll smt-classes" tabindex="0" role="group" aria-label="Equivalence classes">
      <ul>
        ${repeat(new Set(members.map((member) => member.class)), (id) => id, renderClass)}
      </ul>
      <div class="links">
        ${apart.map(([a, b, literal]) => fact(`${name(a)} ≠ ${name(b)}`, literal))}
      </div>
    </div>
    <p class="legend">
      <span>The terms in a box are equal.</span>
      ${omitted > 0 ? html`<span>${plural(omitted, "term")} left out.</span>` : nothing}
    </p>
  `;
}
