// Pasted popularities, by the rules of `companion.reading.typed`. A test holds the two together.

const STRONG = String.raw`\s*;\s*|\s*,\s+|\s*[\t\r\n]\s*`;
const SEPARATORS = [STRONG, String.raw`${STRONG}|\s+,?`, String.raw`\s*[,;]\s*|\s+`];
const FORMATS = {
  ".": /^\+?((\d+|[1-9]\d{0,2}([,'’ \u00a0\u202f])\d{3}(\3\d{3})*)(\.\d*)?|\.\d+)(e[-+]?\d+)?%?$/i,
  ",": /^\+?((\d+|[1-9]\d{0,2}([.'’ \u00a0\u202f])\d{3}(\3\d{3})*)(,\d*)?|,\d+)(e[-+]?\d+)?%?$/i,
};

const fits = (cell, mark) => FORMATS[mark].test(cell) || /^\d+\/\d*[1-9]\d*$/.test(cell);
const commas = (text) => text.split(",").length;
const quoted = (cell) => `“${cell.slice(0, 30)}”`;

function value(cell, mark) {
  const bare = cell.replace(mark === "." ? /[,'’\s%]/g : /[.'’\s%]/g, "").replace(",", ".");
  const [above, below = 1] = bare.split("/").map(Number);
  return above / below;
}

function isClear(cells, marks, text) {
  const marked = cells.filter((cell) => /[.,]/.test(cell));
  if (commas(cells.join("")) < commas(text)) return marks.includes(".");
  const grouped =
    marked.every((cell) => cell.includes(",")) && marked.some((cell) => cell.endsWith("0"));
  const alike = [".", ","].some((mark) => cells.every((cell) => cell.includes(mark)));
  return !marked.length || marks.length === 1 || grouped || alike;
}

/** The positive numbers in a text. A heading above a pasted column is passed over. */
export function readTyped(typed) {
  const text = typed
    .replace(/^[^\d\n]+\n/, "")
    .replace(/ +/g, " ")
    .replace(/^[[(,;\s]+|[\]),;\s]+$/g, "");
  if (!text) return [];
  let cells, marks;
  for (const separator of SEPARATORS) {
    cells = text.split(new RegExp(separator));
    marks = [".", ","].filter((mark) => cells.every((cell) => fits(cell, mark)));
    if (marks.length && (cells.length > 1 || !/[ ,]/.test(text))) break;
  }
  const wrong = cells.find((cell) => {
    const mark = marks[0] ?? ".";
    return !fits(cell, mark) || !(value(cell, mark) > 0 && value(cell, mark) < Infinity);
  });
  if (wrong !== undefined) {
    throw new RangeError(
      `${quoted(wrong)} is not a positive number. Paste the column of counts alone, or type 5, 3, 2, 1.`,
    );
  }
  if (!isClear(cells, marks, text)) {
    const unclear = cells.find((cell) => /[.,]/.test(cell));
    throw new RangeError(
      `${quoted(unclear)} can be read in two ways. Write the numbers as 1200, 7.5, 3.`,
    );
  }
  if (new Set(cells.map((cell) => cell.endsWith("%"))).size > 1) {
    throw new RangeError("Only some of the numbers are percentages. Write all alike.");
  }
  return cells.map((cell) => value(cell, marks[0]));
}
