import { onBeforeUnmount, reactive } from 'vue';
import { toFailure } from '../../core/errors';
import { useLayout } from '../shell/layout';

interface Starting {
  isUnderWay: boolean;
  refusal: string | null;
  start(): Promise<void>;
}

/** For a dialog that starts a job. Once the job has begun, `giveWay` closes the dialog, or says that Cancel came first. */
export function useStarting(begin: (giveWay: () => boolean) => Promise<void>): Starting {
  const layout = useLayout();
  const starting: Starting = reactive({ isUnderWay: false, refusal: null, start });
  let isOpen = true;
  onBeforeUnmount(() => (isOpen = false));

  function giveWay(): boolean {
    if (isOpen) layout.dialog = null;
    return isOpen;
  }

  async function start(): Promise<void> {
    [starting.isUnderWay, starting.refusal] = [true, null];
    try {
      await begin(giveWay);
    } catch (error) {
      const { message, place } = toFailure(error);
      starting.refusal = place ? `Line ${place.line}: ${message}` : message;
    }
    starting.isUnderWay = false;
  }

  return starting;
}
