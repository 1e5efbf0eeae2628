/** What the buttons, the shortcuts and the menus do, and the questions that this raises. */
import { defineStore } from 'pinia';
import { getCurrentScope, onScopeDispose, ref, shallowReactive, shallowRef, watch } from 'vue';
import type { AnalysisKind } from '../../src-shared/analysis.ts';
import { ARCHIVE_EXTENSION, endsInOneOf, OPENED_EXTENSIONS, PROJECT_EXTENSIONS } from '../../src-shared/file-types.ts';
import type { FileKind, FileRequest } from '../../src-shared/messages.ts';
import type { CommandId } from '../shell/command-table.ts';
import { desktop } from './link.ts';
import { useProject } from './project.ts';

/** What a dialog in the page asks. */
type Question = { readonly kind: 'file'; readonly request: FileRequest } | { readonly kind: 'changes' };

/** An open dialog. It is answered with nothing when it is cancelled. */
export type Prompt = Question & { answer(value?: string): void };

export interface FileChoice {
  readonly title?: string;
  /** Without its dot. By default, that of projects. */
  readonly extension?: string | readonly string[];
  /** The name to suggest for saving. The extension is added if it is not there. */
  readonly name?: string;
  /** In place of `extension`: the forms to choose between, the default first. */
  readonly kinds?: readonly FileKind[];
}

const AS_JSON: FileKind = { title: 'Project as text, without results', extensions: ['json', 'jsonc'] };
const AS_ARCHIVE: FileKind = { title: 'Archive, with files and results', extensions: [ARCHIVE_EXTENSION] };

interface Handler {
  readonly id: CommandId;
  act(argument?: string): unknown;
  enabled(): boolean;
}

const READ_THE_PROJECT: readonly CommandId[] = ['save', 'saveAs', 'run', 'step', 'continue'];

/** Some fields pass their typing on only when they are left, which a shortcut does not do. */
async function commitField(): Promise<void> {
  const field = document.activeElement;
  if (!(field instanceof HTMLInputElement)) return;
  field.blur();
  field.focus();
  // The field's edit is on its way once all that it has set off has run.
  await new Promise((resolve) => setTimeout(resolve));
}

export const useCommands = defineStore('commands', () => {
  const project = useProject();
  const host = project.host();
  const prompt = shallowRef<Prompt>();
  /** A dialog that asks nothing of a command under way. */
  const sheet = ref<'new' | 'shortcuts' | AnalysisKind>();
  /** The start page is shown over the open project. */
  const home = ref(false);
  watch([() => project.file?.id, () => project.run?.id], () => (home.value = false));

  const handlers = shallowReactive<Handler[]>([]);
  const handlerOf = (id: CommandId): Handler | undefined => handlers.filter((handler) => handler.id === id).at(-1);

  /** Gives a command its action, for as long as the calling component or store lives. The latest one counts. */
  function register(id: CommandId, act: Handler['act'], enabled: Handler['enabled'] = () => true): void {
    const handler = { id, act, enabled };
    handlers.push(handler);
    if (getCurrentScope()) onScopeDispose(() => handlers.splice(handlers.indexOf(handler), 1));
  }

  const enabled = (id: CommandId): boolean => Boolean(handlerOf(id)?.enabled());

  /** Does nothing while the command is disabled or a question is open. A failure is shown to the user. */
  async function perform(id: CommandId, argument?: string): Promise<void> {
    if (READ_THE_PROJECT.includes(id)) await commitField();
    await project.flush();
    if (prompt.value || !enabled(id)) return;
    project.notice = sheet.value = undefined;
    await project.attempt(async () => handlerOf(id)?.act(argument));
  }

  async function ask(question: Question): Promise<string | undefined> {
    prompt.value?.answer();
    let mine: Prompt | undefined;
    const value = await new Promise<string | undefined>((answer) => (prompt.value = mine = { ...question, answer }));
    if (prompt.value === mine) prompt.value = undefined;
    return value;
  }

  /** A path on the host's disk, or nothing if the user cancels. The user has agreed to replace what is there. */
  function chooseFile(purpose: 'open' | 'save', choice: FileChoice = {}): Promise<string | undefined> {
    const { kinds, extension = kinds?.flatMap((kind) => kind.extensions) ?? PROJECT_EXTENSIONS } = choice;
    const extensions = [extension].flat().map((ending) => ending.replace(/^\./, ''));
    const stem = (choice.name ?? project.file?.fileName.replace(/\.\w+$/, '') ?? '').replace(/[\\/:*?"<>|]/g, '-');
    const request: FileRequest = {
      ...{ purpose, extensions, kinds, title: choice.title ?? (purpose === 'save' ? 'Save as' : 'Open') },
      name: purpose === 'open' ? '' : endsInOneOf(extensions, stem) ? stem : `${stem}.${extensions[0]}`,
    };
    return desktop ? desktop.chooseFile(request) : ask({ kind: 'file', request });
  }

  async function saveAs(): Promise<boolean> {
    const kinds = project.file?.archive ? [AS_ARCHIVE, AS_JSON] : [AS_JSON, AS_ARCHIVE];
    const path = await chooseFile('save', { title: 'Save the project as', kinds });
    return Boolean(path) && project.attempt(() => host.save(path));
  }

  const save = (): Promise<boolean> =>
    project.file?.sample || project.file?.untitled ? saveAs() : project.attempt(() => host.save());

  /** Makes a call that replaces the open project, once its unsaved changes are settled. */
  async function replaceProject(call: () => Promise<unknown>): Promise<void> {
    await project.flush();
    project.notice = sheet.value = undefined;
    const answer = project.unsaved ? await (desktop?.askAboutChanges() ?? ask({ kind: 'changes' })) : 'discard';
    if (answer === 'discard' || (answer === 'save' && (await save()))) await project.attempt(call);
  }

  const open = async (path?: string): Promise<void> => (path ? replaceProject(() => host.open(path)) : undefined);

  const linked = (): boolean => project.connected;
  const opened = (): boolean => linked() && Boolean(project.file);
  register('new', () => (sheet.value = 'new'), linked);
  register(
    'open',
    async () =>
      open(await chooseFile('open', { title: 'Open a project, a geometry or a mesh', extension: OPENED_EXTENSIONS })),
    linked,
  );
  register('openPath', open, linked);
  register('home', () => (home.value = !home.value), opened);
  register('save', save, opened);
  register('saveAs', saveAs, opened);
  register('saveAndClose', async () => (await save()) && desktop?.close(), opened);
  register(
    'run',
    () => host.run(),
    () => opened() && ![project.run, project.state?.comparison].some((run) => run?.status === 'running'),
  );
  register('compareMethods', () => (sheet.value = 'methods'), opened);
  register('solverDiagnostics', () => (sheet.value = 'solver'), opened);
  register('stepAdviser', () => (sheet.value = 'steps'), opened);
  register('elementSizes', () => (sheet.value = 'elements'), opened);
  register('shortcuts', () => (sheet.value = 'shortcuts'));

  return { prompt, sheet, home, register, enabled, perform, chooseFile, replaceProject };
});
