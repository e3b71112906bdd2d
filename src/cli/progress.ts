interface Progress {
  readonly update: (filesDone: number, filesInAll: number) => void;
  /** Removes the line, so that the report starts on a clean one. */
  readonly clear: () => void;
}

type Terminal = Pick<NodeJS.WriteStream, "isTTY" | "write">;

const quietAtFirstMs = 300;
const redrawEveryMs = 100;
const barWidth = 20;
const clearLine = "\r\x1b[K";

/** One line that is redrawn in place, on a terminal only. It uses no timer, as the analysis may hold this thread. */
export function progressLine(stream: Terminal, now: () => number = Date.now): Progress {
  const canRedraw = stream.isTTY && process.env.TERM !== "dumb";
  let nextDraw = now() + quietAtFirstMs;
  let isDrawn = false;
  return {
    update(filesDone, filesInAll) {
      if (!canRedraw || filesInAll === 0 || now() < nextDraw) return;
      const bar = "#".repeat(Math.floor((barWidth * filesDone) / filesInAll)).padEnd(barWidth, ".");
      stream.write(`${clearLine}Checking [${bar}] ${filesDone}/${filesInAll} files`);
      nextDraw = now() + redrawEveryMs;
      isDrawn = true;
    },
    clear() {
      if (isDrawn) stream.write(clearLine);
      isDrawn = false;
    },
  };
}
