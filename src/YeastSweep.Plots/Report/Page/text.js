// Text and small elements. Nothing is ever parsed as HTML.
const byId = id => document.getElementById(id);

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

// Text with _{sub} and ^{super} scripts, as nodes.
function scripted(text) {
  return text.split(/([_^]\{[^{}]*\})/).map((part, i) => i % 2 ? element(part[0] === "_" ? "sub" : "sup", {}, part.slice(2, -1)) : part);
}

function numberText(value, digits = 4) {
  const [mantissa, exponent] = value.toExponential(digits - 1).split("e").map(Number);
  const factor = mantissa === 1 ? "" : mantissa === -1 ? "-" : `${mantissa}×`;
  return (exponent >= -3 && exponent <= 4 ? `${Number(value.toPrecision(digits))}` : `${factor}10^{${exponent}}`).replaceAll("-", "−");
}

const countText = count => count.toLocaleString("en");

// For a POSIX shell, as Text.ShellWords quotes.
const shellWords = words => words.map(word => /^[\w./:=,%+@-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`).join(" ");
