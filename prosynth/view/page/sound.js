// Playing the sound, with a cursor that follows it.

const SAMPLE_RATE = 16000;
let speaker = null;
let playing = null;

const decodeSound = (base64) =>
  new OfflineAudioContext(1, 1, SAMPLE_RATE).decodeAudioData(bytesOf(base64).buffer);

function play(start = 0, stop = state.front.length) {
  stopPlaying();
  if (!state.front.sound) return;
  speaker ??= new AudioContext();
  const source = new AudioBufferSourceNode(speaker, { buffer: state.front.sound });
  source.connect(speaker.destination);
  source.onended = () => playing?.source === source && stopPlaying();
  source.start(0, start, Math.max(0, stop - start));
  playing = { source, origin: speaker.currentTime - start };
  find("#play").textContent = "Stop";
  find("#cursor").hidden = false;
  follow(playing);
}

function stopPlaying() {
  playing?.source.stop();
  playing = null;
  find("#play").textContent = "Play";
  find("#cursor").hidden = true;
}

const playOrStop = () => (playing ? stopPlaying() : play());

function follow(playback) {
  if (playback !== playing) return;
  const time = speaker.currentTime - playback.origin;
  find("#cursor").style.left = `${time * state.pixelsASecond}px`;
  bringIntoView(time);
  requestAnimationFrame(() => follow(playback));
}
