// The data behind the density's dialog, read again whenever their kind or the choice of columns changes.
import { type Ref, ref, shallowRef, watch } from 'vue';
import type { DensityData } from '../../core/analyses/density-records';
import { toFailure } from '../../core/errors';
import type { DecimalMark } from '../../core/language/tables/numerals';
import { oneAtATime } from '../common/one-at-a-time';
import { engine } from '../engine/connection';
import type { DataSource } from './setup';
import { faultInWords } from './wording';

interface ChosenData {
  readonly kind: Ref<DensityData['kind']>;
  readonly columns: Ref<readonly string[]>;
  /** Places among the columns. */
  readonly chosen: Ref<number[]>;
  /** For a file that does not show it. */
  readonly decimal: Ref<DecimalMark | undefined>;
  readonly data: Ref<DensityData | null>;
  readonly fault: Ref<string | null>;
  readonly isReading: Ref<boolean>;
}

export function useData(source: DataSource): ChosenData {
  const earlier = 'earlier' in source ? source.earlier.data : null;
  const kind = ref<DensityData['kind']>(earlier?.kind ?? (/moment/i.test(source.name) ? 'moments' : 'samples'));
  const columns = shallowRef(earlier?.names ?? []);
  const chosen = ref([...columns.value.keys()]);
  const decimal = ref<DecimalMark>();
  const data = shallowRef(earlier);
  const fault = ref<string | null>(null);
  const isReading = ref(true);

  async function fetchData(): Promise<DensityData> {
    if ('file' in source && kind.value === 'moments')
      return engine().readData(source.file, 'moments', { decimal: decimal.value });
    if ('file' in source && columns.value.length === 0) {
      const listed = await engine().dataColumns(source.file);
      columns.value = listed.map(({ name }) => name);
      chosen.value = listed.flatMap(({ suggested }, place) => (suggested ? [place] : []));
    }
    const places = [...chosen.value].sort((a, b) => a - b);
    if (places.length === 0) throw new Error('Choose at least one column.');
    const pick = <Item>(items: readonly Item[]): Item[] => places.map((place) => items[place]);
    if ('file' in source)
      return engine().readData(source.file, 'samples', { columns: pick(columns.value), decimal: decimal.value });
    const all = source.earlier.data;
    return all.kind === 'samples' ? { ...all, names: pick(all.names), columns: pick(all.columns) } : all;
  }

  const read = oneAtATime(async () => {
    try {
      [data.value, fault.value] = [await fetchData(), null];
    } catch (error) {
      [data.value, fault.value] = [null, faultInWords(toFailure(error))];
    }
  });

  let changes = 0;
  watch(
    [kind, chosen, decimal],
    async () => {
      const change = ++changes;
      isReading.value = true;
      await read();
      isReading.value = change !== changes;
    },
    { immediate: true },
  );

  return { kind, columns, chosen, decimal, data, fault, isReading };
}
