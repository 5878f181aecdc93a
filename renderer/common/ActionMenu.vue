<script setup lang="ts">
import { DropdownMenuContent, DropdownMenuGroup, DropdownMenuItem, DropdownMenuLabel } from 'reka-ui';
import { DropdownMenuPortal, DropdownMenuRoot, DropdownMenuSeparator, DropdownMenuTrigger } from 'reka-ui';
import type { ActionGroup } from './action';

defineProps<{ groups: readonly ActionGroup[] }>();
const open = defineModel<boolean>('open');
</script>

<template>
  <DropdownMenuRoot v-model:open="open" :modal="false">
    <DropdownMenuTrigger as-child><slot /></DropdownMenuTrigger>
    <DropdownMenuPortal>
      <DropdownMenuContent class="floating menu" :side-offset="4" :collision-padding="8" align="end">
        <DropdownMenuGroup v-for="({ heading, actions }, place) in groups" :key="place">
          <DropdownMenuSeparator v-if="place > 0" class="menu-rule" />
          <DropdownMenuLabel v-if="heading" class="heading">{{ heading }}</DropdownMenuLabel>
          <DropdownMenuItem
            v-for="{ label, icon, disabled, run } in actions"
            :key="label"
            class="menu-item"
            :disabled
            @select="run()"
          >
            <component :is="icon" class="muted" />{{ label }}
          </DropdownMenuItem>
        </DropdownMenuGroup>
      </DropdownMenuContent>
    </DropdownMenuPortal>
  </DropdownMenuRoot>
</template>
