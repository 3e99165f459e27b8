// Keeps the page's work through a reload of its tab. A browser may forbid that, and the page then does without.

const nameFor = (subject) => `${subject} ${location.search}`;

export function recall(subject) {
  try {
    return JSON.parse(sessionStorage.getItem(nameFor(subject)));
  } catch {
    return null;
  }
}

export function remember(subject, content) {
  try {
    if (content) sessionStorage.setItem(nameFor(subject), JSON.stringify(content));
    else sessionStorage.removeItem(nameFor(subject));
  } catch {}
}

/** Gives the page another address, which is where a reload will look for its work. */
export function moveTo(address) {
  const held = ["draft", "kept"].map((subject) => [subject, recall(subject)]);
  for (const [subject] of held) remember(subject, null);
  history.replaceState(null, "", address);
  for (const [subject, content] of held) remember(subject, content);
}
