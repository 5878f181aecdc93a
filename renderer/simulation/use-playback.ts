import { computed, onBeforeUnmount, type Ref, ref } from 'vue';

/** How long a whole simulation takes to play. */
const wholeMilliseconds = 8000;

export const wantsMotion = (): boolean => !matchMedia('(prefers-reduced-motion: reduce)').matches;

interface Reel {
  /** How many frames have arrived, and how many there will be. */
  readonly count: number;
  readonly planned: number;
  /** More are on the way. */
  readonly growing: boolean;
  /** After the last frame comes the first. */
  readonly loops?: boolean;
}

export interface Playback {
  /** Of the frame on show. */
  readonly place: Readonly<Ref<number>>;
  readonly playing: Readonly<Ref<boolean>>;
  toggle(): void;
  seek(place: number): void;
}

/** At first, and when moved beyond the frames that have arrived, it keeps to the latest frame. */
export function usePlayback(reel: () => Reel): Playback {
  const position = ref(Infinity);
  const playing = ref(false);
  const last = computed(() => Math.max(0, reel().count - 1));
  const place = computed(() => Math.min(Math.floor(position.value), last.value));
  let request = 0;

  function pause(): void {
    playing.value = false;
    cancelAnimationFrame(request);
  }

  function advance(now: number, before = now): void {
    const { count, planned, growing, loops } = reel();
    const later = position.value + (planned * (now - before)) / wholeMilliseconds;
    position.value = loops ? later % count : Math.min(last.value, later);
    if (position.value === last.value && !growing && !loops) pause();
    else request = requestAnimationFrame((next) => advance(next, now));
  }

  function toggle(): void {
    if (playing.value) return pause();
    if (place.value === last.value) position.value = 0;
    playing.value = true;
    request = requestAnimationFrame((now) => advance(now));
  }

  function seek(wanted: number): void {
    pause();
    position.value = wanted > last.value ? Infinity : wanted;
  }

  onBeforeUnmount(pause);
  return { place, playing, toggle, seek };
}
