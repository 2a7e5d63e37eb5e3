// A wide-band spectrogram of the part of the sound that is in view.

const SPECTROGRAM = { height: 150, topHertz: 5000, window: 96, rangeInDecibels: 52 };
const PRE_EMPHASIS = 0.95;

// The windowed cosine and sine of each row. With so short a window these do as well as an FFT.
const spectrumRows = Array.from({ length: SPECTROGRAM.height }, (_, row) => {
  const hertz = SPECTROGRAM.topHertz * (1 - (row + 0.5) / SPECTROGRAM.height);
  const wave = (shape) =>
    Float32Array.from({ length: SPECTROGRAM.window }, (_, n) => {
      const hann = Math.sin((Math.PI * (n + 0.5)) / SPECTROGRAM.window) ** 2;
      return hann * shape((2 * Math.PI * hertz * n) / SAMPLE_RATE);
    });
  return [wave(Math.cos), wave(Math.sin)];
});

function spectrumAt(samples, time) {
  const first = Math.round(time * SAMPLE_RATE - SPECTROGRAM.window / 2);
  const frame = Float32Array.from(
    { length: SPECTROGRAM.window },
    (_, n) => (samples[first + n] ?? 0) - PRE_EMPHASIS * (samples[first + n - 1] ?? 0),
  );
  return spectrumRows.map(([cosine, sine]) => {
    let [real, imaginary] = [0, 0];
    for (let n = 0; n < frame.length; n++) {
      real += frame[n] * cosine[n];
      imaginary += frame[n] * sine[n];
    }
    return 10 * Math.log10(real * real + imaginary * imaginary + 1e-12);
  });
}

// One level for the whole utterance, so that the greys do not change as it scrolls.
function loudestLevel(samples, length) {
  const times = Array.from({ length: 400 }, (_, n) => (length * n) / 400);
  return Math.max(-40, ...times.map((time) => Math.max(...spectrumAt(samples, time))));
}

function drawSpectrogram() {
  const { front, pixelsASecond } = state;
  const [canvas, scroller] = [find("#spectrogram"), find("#scroller")];
  const left = Math.max(0, Math.floor(scroller.scrollLeft) - STRIP_MARGIN);
  const width = Math.floor(Math.min(scroller.clientWidth, front.length * pixelsASecond - left));
  Object.assign(canvas, { width: Math.max(1, width), height: SPECTROGRAM.height });
  canvas.style.left = `${left}px`;
  if (!front.sound) return;
  const samples = front.sound.getChannelData(0);
  front.loudest ??= loudestLevel(samples, front.length);
  const image = new ImageData(canvas.width, canvas.height);
  for (let x = 0; x < canvas.width; x++) {
    spectrumAt(samples, (left + x + 0.5) / pixelsASecond).forEach((level, y) => {
      const darkness = Math.max(0, 1 + (level - front.loudest) / SPECTROGRAM.rangeInDecibels);
      image.data[4 * (y * canvas.width + x) + 3] = 255 * darkness ** 1.4;
    });
  }
  canvas.getContext("2d").putImageData(image, 0, 0);
}
