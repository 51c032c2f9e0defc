import { catalogue } from "../../pkg/bindings.js";
import { described } from "../../www/scene/bulk.ts";
import { idsOf, offersOf } from "../../www/scene/law.ts";
import { fromLink, toLink } from "../../www/scene/link.ts";
import { resolve } from "../../www/scene/resolve.ts";
import { stiffTerms } from "../../www/scene/stiff.ts";
import { expect, test } from "./support.ts";

const opened = (link) => resolve(fromLink(`#${link}`));

test("a damaged link says what is wrong", () => {
  for (const [link, message] of [
    ["v=1&problem=shock-tub", /problem: .*"shock-tube"/],
    ["v=1&problem=sod&cels=20", /"cels" .* Did you mean "cells"/],
    ["v=2&problem=sod", /newer release/],
    ["v=1&initial=%7B%22left%22:%5B1,", /initial: .*cut short/],
    ["v=1&title=%E2%8", /title: .*cut short/],
    ["v=1&view=nowhere", /view: must be one of/],
    ["v=1&problem=sod&zoom=3", /zoom: must be two/],
    ["v=1&problem=sod&cells=1e10", /cells: must be/],
  ]) {
    expect(() => opened(link), link).toThrow(message);
  }
});

test("a film's link without values keeps the runs that it was released with", () => {
  for (const [vary, values] of [
    ["scheme", "ri,cp,lcd,cri,godunov"],
    ["order", "5,3,7"],
    ["flux", "llf,hll"],
  ]) {
    const { scene } = opened(`view=compare&problem=sod&cells=20&vary=${vary}`);
    expect(toLink(scene)).toMatch(new RegExp(`values=${values}(&|$)`));
  }
});

test("what a law offers names only fields that it has, and layers come with their surface", () => {
  for (const { id } of catalogue().problems) {
    const about = described({ problem: id });
    const { surface, layers, compared } = offersOf(about);
    expect(idsOf(about.fields), id).toEqual(expect.arrayContaining([surface ?? [], compared ?? [], layers].flat()));
    if (layers.length) expect(surface, id).toBeDefined();
  }
});

test("the ratio k and the stiff terms are there only where a law offers them", () => {
  expect(opened("problem=sod&vary=k").variants).toHaveLength(5);
  expect(() => opened("problem=dam-break&vary=k")).toThrow(/^vary: must be one of/);
  const terms = (problem) => stiffTerms(described({ problem })).length;
  expect(["sod", "solutal-front", "vector-front", "dam-break"].map(terms)).toEqual([2, 0, 2, 0]);
});
