// Starts the viewer in a page that is one file.

// The bytes of a text that is deflated and in base 64.
function inflated(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"))).blob();
}

// The element holds the text of library.packed_script().
async function loadViewer(element) {
  const script = document.createElement("script");
  script.textContent = await (await inflated(element.textContent)).text();
  document.head.append(script);
  return PitchconeViewer;
}
