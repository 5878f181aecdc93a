import { defineStore } from 'pinia';
import { computed, ref, watchEffect } from 'vue';

export type ThemeChoice = 'system' | 'light' | 'dark';

const storageKey = 'ramify.theme';

export const useTheme = defineStore('theme', () => {
  const stored = localStorage.getItem(storageKey);
  const choice = ref<ThemeChoice>(stored === 'light' || stored === 'dark' ? stored : 'system');

  const system = matchMedia('(prefers-color-scheme: dark)');
  const systemIsDark = ref(system.matches);
  system.addEventListener('change', ({ matches }) => (systemIsDark.value = matches));

  const name = computed(() => (choice.value !== 'system' ? choice.value : systemIsDark.value ? 'dark' : 'light'));
  watchEffect(
    () => {
      document.documentElement.dataset.theme = name.value;
      localStorage.setItem(storageKey, choice.value);
    },
    { flush: 'sync' },
  );

  function choose(theme: ThemeChoice): void {
    choice.value = theme;
  }

  return { choice, name, choose };
});
