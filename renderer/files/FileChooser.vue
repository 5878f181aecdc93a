<script setup lang="ts">
import { ArrowUp, File, Folder } from '@lucide/vue';
import { computed, nextTick, ref, shallowRef, useTemplateRef } from 'vue';
import { toFailure } from '../../core/errors';
import type { FolderListing } from '../../main/protocol';
import IconButton from '../common/IconButton.vue';
import ModalDialog from '../common/ModalDialog.vue';
import NoticeBar from '../common/NoticeBar.vue';
import { engine } from '../engine/connection';
import { mayHoldData, projectExtension, type ChooserRequest } from './dialogs';

const { request } = defineProps<{ request: ChooserRequest }>();
const saving = request.saveAs !== undefined;
const nameField = useTemplateRef('nameField');
const listing = shallowRef<FolderListing | null>(null);
const name = ref(request.saveAs ?? '');
const fault = ref('');

const entries = computed(() =>
  listing.value?.entries.filter((entry) => entry.folder || !request.only || mayHoldData(entry.name)),
);
const fullName = computed(() => {
  const typed = name.value.trim();
  return saving && !typed.toLowerCase().endsWith(`.${projectExtension}`) ? `${typed}.${projectExtension}` : typed;
});
const existing = computed(() => listing.value?.entries.find((entry) => !entry.folder && entry.name === fullName.value));
const replacing = computed(() => saving && existing.value !== undefined);

async function enter(folder?: string): Promise<void> {
  try {
    listing.value = await engine().listFolder(folder);
    fault.value = '';
    await nextTick();
    nameField.value?.focus();
  } catch (error) {
    fault.value = toFailure(error).message;
  }
}

function confirm(): void {
  const absolute = /^([\\/]|[a-z]:)/i.test(fullName.value);
  const path = existing.value?.path ?? (absolute ? fullName.value : `${listing.value?.path}/${fullName.value}`);
  request.answer({ path, replace: replacing.value });
}

void enter();
</script>

<template>
  <ModalDialog
    :title="saving ? 'Save the project as' : request.only ? 'Open samples or moments' : 'Open a project or model'"
    description="These are the files of the machine that runs the engine."
    :action="replacing ? 'Replace' : saving ? 'Save' : 'Open'"
    :blocked="!listing || !name.trim()"
    @confirm="confirm"
    @cancel="request.answer(null)"
  >
    <div class="row">
      <IconButton
        :icon="ArrowUp"
        label="Parent folder"
        :disabled="!listing?.parent"
        @click="enter(listing?.parent ?? undefined)"
      />
      <input
        class="field grow"
        aria-label="Folder"
        spellcheck="false"
        :value="listing?.path"
        @keydown.enter.prevent="enter(($event.target as HTMLInputElement).value)"
        @change="enter(($event.target as HTMLInputElement).value)"
      />
    </div>
    <ul class="entries" aria-label="Files">
      <li v-for="entry in entries" :key="entry.path">
        <button
          type="button"
          class="menu-item"
          :aria-current="entry === existing"
          @click="entry.folder ? enter(entry.path) : (name = entry.name)"
          @dblclick="!entry.folder && !saving && confirm()"
        >
          <component :is="entry.folder ? Folder : File" class="muted" /><span class="clipped">{{ entry.name }}</span>
        </button>
      </li>
      <li v-if="entries?.length === 0" class="empty">
        No folders{{ request.only ? '' : ', projects, models' }} or data here.
      </li>
    </ul>
    <label class="row">Name <input ref="nameField" v-model="name" class="field grow" spellcheck="false" /></label>
    <NoticeBar v-if="fault" level="error" role="alert">{{ fault }}</NoticeBar>
    <NoticeBar v-if="replacing" level="warning" role="alert"
      >{{ fullName }} exists already and would be replaced.</NoticeBar
    >
  </ModalDialog>
</template>

<style scoped>
.entries {
  height: min(240px, 30vh);
  padding: 4px;
  overflow: auto;
  border: 1px solid var(--line);
  border-radius: var(--radius);
}

.menu-item {
  width: 100%;
}

.menu-item:hover,
.menu-item:focus-visible,
.menu-item[aria-current='true'] {
  background: var(--accent-wash);
}
</style>
