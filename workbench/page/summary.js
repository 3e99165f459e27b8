// The answer first: the verdict, what failed and what mends it, the tightest margins and the main sizes.

import { marginBar } from "./checks.js";
import { button, byId, cautionsOf, element, fill, plural, withUnit } from "./dom.js";
import { textOf, valueOf } from "./values.js";

const TIGHTEST = 3;
const MOST_FAILURES = 2; // of one group, before the rest are folded

const block = (title, ...content) => element("section", {}, element("h3", {}, title), content);

export function startSummary(draft, results, form) {
  let earlier = new Map(); // the last texts by name, to mark those that change

  /** A build makes checks that no calculation can. If one of them fails, the design does. */
  function failuresOfTheBuild() {
    const known = results.good.summary.failures.map((failure) => failure.id);
    return results.built?.failures.filter((failure) => !known.includes(failure.id)) ?? [];
  }

  function showVerdict() {
    const verdict = byId("verdict");
    if (results.state === "refused") {
      verdict.dataset.state = "refused";
      const rest = results.good ? "The last good result is shown." : "There is no result yet.";
      fill(verdict, element("strong", {}, results.isUnanswered ? "There is no new result." : "The input is refused."), " ", rest);
    } else if (results.good) {
      const { state, verdict: sentence } = failuresOfTheBuild().length ? results.built : results.good.summary;
      const cautions = cautionsOf(results.good.summary);
      const jump = () => byId("cautions").scrollIntoView({ block: "start" });
      verdict.dataset.state = state;
      fill(verdict, element("strong", {}, sentence), " ", cautions && button(cautions, jump, { class: "link" }));
    }
  }

  function faultItem(fault) {
    if (!form.fields.has(fault.key)) return element("li", {}, form.faultText(fault));
    const name = button(form.nameOf(fault.key), () => form.reveal(fault.key), { class: "link" });
    return element("li", {}, name, `: ${fault.message}`);
  }

  function remedyButton(remedy) {
    const apply = () => {
      // It was tried on the design as it was, and on no other.
      if (results.state !== "good") return;
      const typed = Object.entries(remedy.set).map(([key, value]) => [key, valueOf(textOf(value), form.fields.get(key)?.about)]);
      draft.set(Object.fromEntries(typed));
      form.reveal(Object.keys(remedy.set)[0], false);
      byId("summary").focus();
    };
    const left = remedy.still_failing.length;
    const note = left > 0 && element("small", {}, `${plural(left, "check")} will still fail.`);
    return button([remedy.message, note], apply, { class: "remedy" });
  }

  function failureGroup(failures, remedies) {
    const items = failures.map((failure) => element("p", {}, failure.message));
    const rest = items.splice(MOST_FAILURES);
    const folded = rest.length > 0 && element("details", {}, element("summary", {}, `${rest.length} more`), rest);
    return element("div.failure", {}, items, folded, remedies);
  }

  function failureGroups({ failures }) {
    if (!failures.length) return [];
    const { advice } = results;
    if (!advice) return failureGroup(failures, element("p.searching", {}, "Trying changes that mend it…"));
    if (advice.error) return failureGroup(failures, element("p.quiet", {}, `No remedy was found: ${advice.error}`));
    const none = () => element("p.quiet", {}, "No change that was tried mends it.");
    return advice.groups.map((group) => failureGroup(group.failures, group.remedies.length ? group.remedies.map(remedyButton) : none()));
  }

  function showFindings() {
    const isRefused = results.state === "refused";
    if (isRefused) fill(byId("findings"), element("ul.faults", {}, results.faults.map(faultItem)));
    if (isRefused || !results.good) return;
    const { summary } = results.good;
    const built = failuresOfTheBuild();
    fill(byId("findings"), failureGroups(summary), built.length > 0 && failureGroup(built, element("p.quiet", {}, "The build found this.")));
    const warnings = (results.advice?.warnings ?? summary.warnings).map(({ id, message }) => element("li", { title: id }, message));
    fill(
      byId("cautions"),
      warnings.length > 0 && block("Warnings", element("ul.warnings", {}, warnings)),
      summary.not_rated.length > 0 && block("Not rated", element("p.quiet", {}, `${summary.not_rated.join("; ")}.`)),
    );
  }

  function figures(rows, texts) {
    const lines = rows.map((row) => {
      const text = withUnit(row.text, row.unit);
      const name = form.fields.has(row.key) ? button(row.name, () => form.reveal(row.key), { class: "link", tabindex: -1 }) : row.name;
      const hasChanged = earlier.has(row.name) && earlier.get(row.name) !== text;
      texts.set(row.name, text);
      const shown = row.origin === "estimated" ? `≈\u00a0${text}` : text;
      return element("div", { "data-key": row.key }, element("dt", {}, name), element(hasChanged ? "dd.changed" : "dd", {}, shown));
    });
    return element("dl.figures", {}, lines);
  }

  function marginLine(margin) {
    const numbers = `${withUnit(margin.actual, margin.unit)}, limit ${margin.limit}`;
    const heading = element("div", {}, element("span", {}, margin.name), element(margin.ok ? "b" : "b.bad", {}, margin.text));
    return element("li", {}, heading, element("div", {}, element("small", {}, numbers), marginBar(margin)));
  }

  function showNumbers() {
    const { margins, sizes, duty, materials, mass } = results.good.summary;
    const texts = new Map();
    const made = materials.map((row) => element("p.material", {}, row.text, element("small", {}, row.name)));
    fill(
      byId("numbers"),
      block("Main sizes", figures(sizes, texts)),
      margins.length > 0 && block("Tightest margins", element("ul.margins", {}, margins.slice(0, TIGHTEST).map(marginLine))),
    );
    fill(byId("basis"), duty.length > 0 && block("Duty", figures(duty, texts)), block("Material", mass && figures([mass], texts), made));
    earlier = texts;
  }

  results.on(["numbers"], showNumbers);
  results.on(["numbers", "refused", "built"], showVerdict);
  results.on(["numbers", "refused", "advice", "built"], showFindings);
}
