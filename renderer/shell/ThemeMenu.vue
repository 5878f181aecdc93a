<script setup lang="ts">
import { Moon, Sun, SunMoon } from '@lucide/vue';
import ActionMenu from '../common/ActionMenu.vue';
import IconButton from '../common/IconButton.vue';
import { useTheme } from './theme';

const theme = useTheme();
const actions = {
  light: { label: 'Light', icon: Sun, run: () => theme.choose('light') },
  dark: { label: 'Dark', icon: Moon, run: () => theme.choose('dark') },
  system: { label: 'As the system', icon: SunMoon, run: () => theme.choose('system') },
};
</script>

<template>
  <ActionMenu :groups="[{ actions: Object.values(actions) }]">
    <IconButton :icon="actions[theme.choice].icon" label="Theme" />
  </ActionMenu>
</template>
