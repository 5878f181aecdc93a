import { CircleAlert, CircleCheck, CircleStop, LoaderCircle, TriangleAlert } from '@lucide/vue';
import type { Component } from 'vue';
import type { RunStatus } from '../../core/project/records';

export const statuses: Readonly<Record<RunStatus, { readonly words: string; readonly icon: Component }>> = {
  running: { words: 'Computing', icon: LoaderCircle },
  finished: { words: 'Finished', icon: CircleCheck },
  cancelled: { words: 'Stopped', icon: CircleStop },
  failed: { words: 'Failed', icon: CircleAlert },
  interrupted: { words: 'Interrupted', icon: TriangleAlert },
};

/** Each completes "The diagram is of …". */
export const outdatedInWords = { model: 'an earlier model', parameters: 'other parameter values' } as const;
