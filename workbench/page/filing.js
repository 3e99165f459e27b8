// Saves the draft, and follows what an editor does to its file. Neither replaces the other's work unasked.

import { button, byId, element, plural } from "./dom.js";
import { banner, say } from "./notices.js";
import { ask, pageAddress } from "./server.js";
import { moveTo, remember } from "./storage.js";
import { entriesOf, same, textOf } from "./values.js";

const BETWEEN_LOOKS = 400; // ms
const CHANGED_MEANWHILE = 409;
const MOST_NAMED = 3;

export class Filing {
  #saves = 0; // a look at the file that began before a save tells nothing
  #isSaving = false;
  #isLeaving = false;
  #otherKind = null; // the file, if an editor has made it a design of another kind

  constructor(draft, results, form, folder) {
    Object.assign(this, { draft, results, form, folder });
    for (const event of ["values", "file"]) draft.addEventListener(event, () => this.#show());
    byId("save").addEventListener("click", () => this.save());
    byId("save-as").addEventListener("click", () => this.saveAs());
    byId("naming-cancel").addEventListener("click", () => byId("naming").close());
    addEventListener("beforeunload", (event) => {
      if (draft.unsavedKeys.length && !this.#isLeaving) event.preventDefault();
    });
    this.#show();
    this.#keepLooking();
  }

  async #keepLooking() {
    await this.#look();
    setTimeout(() => this.#keepLooking(), BETWEEN_LOOKS);
  }

  async #look() {
    if (this.#isSaving) return;
    const saves = this.#saves;
    const name = this.draft.file?.name;
    try {
      const answer = await ask("GET", name ? ["files", name] : ["session"]);
      banner("stopped");
      if (name && saves === this.#saves) this.#take(answer);
    } catch (failure) {
      if (failure.status === 0) this.#showStopped();
    }
  }

  #take(file) {
    const { draft } = this;
    this.#otherKind = file.kind === draft.kind ? null : file;
    if (this.#otherKind && !draft.unsavedKeys.length) return this.#openAfresh();
    const fresh = this.#otherKind;
    banner("other-kind", "caution", fresh && [
      element("span", {}, `${file.name} is now a design of another kind. Your unsaved changes do not fit it.`),
      button("Save mine as…", () => this.saveAs()),
      button("Drop mine, and open it", () => this.#openAfresh()),
    ]);
    if (fresh || same(file, draft.file)) return;
    const taken = draft.follow(file);
    const named = taken.length > MOST_NAMED ? plural(taken.length, "value") : taken.join(", ");
    if (taken.length) say(`${file.name} has changed: ${named}.`);
  }

  #openAfresh() {
    this.#isLeaving = true;
    remember("draft", null);
    remember("kept", null);
    location.reload();
  }

  /** Whether it was saved. */
  async save() {
    const { draft } = this;
    if (!draft.file || this.#otherKind) return this.saveAs();
    if (this.#isSaving) return false;
    if (draft.conflicts.size) {
      say("Not saved. First choose between your values and the file's.");
      byId("banners").querySelector("[data-banner=conflicts] button").focus();
      return false;
    }
    try {
      await this.#write("PUT", ["files", draft.file.name], { revision: draft.file.revision });
      return true;
    } catch (failure) {
      const hasChanged = failure.status === CHANGED_MEANWHILE;
      if (hasChanged) await this.#look();
      const dismiss = button("Dismiss", () => banner("not-saved"));
      banner("not-saved", hasChanged ? "caution" : "danger", element("span", {}, `Not saved. ${failure.message}`), dismiss);
      return false;
    }
  }

  async #write(method, parts, content) {
    const { design } = this.draft;
    this.#isSaving = true;
    this.#saves++;
    try {
      const file = await ask(method, parts, { ...design, ...content });
      if (method === "POST") moveTo(pageAddress({ file: file.name }));
      this.#otherKind = null;
      this.draft.follow(file, design.values);
      for (const name of ["not-saved", "other-kind"]) banner(name);
      const isRefused = this.results.state === "refused" && !this.results.isUnanswered;
      say(`Saved ${file.path}.${isRefused ? " Its input is refused, so it will not calculate as it stands." : ""}`);
    } finally {
      this.#isSaving = false;
    }
  }

  /** Asks for a name until one is free, or the user gives up. `reason` says why a file is needed. */
  saveAs(reason = "") {
    const dialog = byId("naming");
    if (dialog.open) return false;
    const { file, kind } = this.draft;
    byId("naming-reason").textContent = `${reason} The file goes into ${this.folder}, and never replaces another.`;
    byId("naming-fault").textContent = "";
    byId("naming-name").value = file ? file.name.replace(/(\.toml)?$/i, " copy.toml") : `${kind}.toml`;
    dialog.returnValue = "";
    dialog.onsubmit = async (event) => {
      event.preventDefault();
      if (this.#isSaving) return;
      try {
        await this.#write("POST", ["files"], { name: byId("naming-name").value, copy_of: file?.name });
        dialog.close("saved");
      } catch (failure) {
        byId("naming-fault").textContent = failure.faults[0]?.message ?? failure.message;
      }
    };
    dialog.showModal();
    byId("naming-name").setSelectionRange(0, byId("naming-name").value.length - ".toml".length);
    return new Promise((resolve) => (dialog.onclose = () => resolve(dialog.returnValue === "saved")));
  }

  /** The output folder has its name from the file. */
  async hasFile(purpose) {
    return Boolean(this.draft.file) || this.saveAs(`${purpose} needs a name for its output folder.`);
  }

  #show() {
    const { file, unsavedKeys } = this.draft;
    const count = unsavedKeys.length;
    const name = file?.name ?? "New design";
    Object.assign(byId("file-name"), { textContent: name, title: file?.path ?? "" });
    const state = !file || file.is_gone ? "Not saved" : count ? plural(count, "unsaved change") : "Saved";
    byId("file-state").textContent = state;
    byId("file-state").classList.toggle("unsaved", state !== "Saved");
    document.title = `${state === "Saved" ? "" : "• "}${name} – pitchcone`;
    remember("draft", count && !this.#isLeaving ? this.draft : null);
    const problem = file?.is_gone
      ? `${name} is gone from the disk. Save writes it again.`
      : file?.problem && `${name} cannot be read now, so it is shown as it last was. ${file.problem}`;
    banner("file", "caution", problem);
    banner("slips", "note", file?.notices.slice(0, MOST_NAMED).join(" "));
    this.#showConflicts();
  }

  #showConflicts() {
    const { draft } = this;
    const shown = (values, item) => element("b", {}, entriesOf(values, item).map(([, value]) => textOf(value)).join(", ") || "left out");
    const lines = [...draft.conflicts].map((item) =>
      element(
        "div.conflict-line",
        {},
        element("span", {}, `${this.form.nameOf(item)} was changed here, to `, shown(draft.values, item), `, and in ${draft.file.name}, to `, shown(draft.file.values, item), "."),
        button("Keep mine", () => draft.settle(item, false)),
        button("Take the file's", () => draft.settle(item, true)),
      ),
    );
    banner("conflicts", "caution", lines);
  }

  #showStopped() {
    const { unsavedKeys, values } = this.draft;
    const lines = unsavedKeys.map((key) => (key in values ? `${key} = ${JSON.stringify(values[key])}` : `# leave out ${key}`));
    const rest = lines.length ? " These changes are not saved:" : "";
    const text = `The workbench has stopped. Run “pitchcone open” again, and use its new address.${rest}`;
    banner("stopped", "danger", element("span", {}, text), lines.length > 0 && element("pre", {}, lines.join("\n")));
  }
}
