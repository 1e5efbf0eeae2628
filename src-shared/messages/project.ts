/** Opening, editing and saving. */
import type { NewPhysics } from '../project/blank.ts';
import type { Problem } from './jobs.ts';

export interface ProjectState {
  /** Changes whenever a project is opened. */
  readonly id: number;
  /** The project itself. Forms show it and edit it; nothing else is kept. */
  readonly text: string;
  readonly path: string;
  readonly fileName: string;
  /** A shipped sample, which can only be saved elsewhere. */
  readonly sample: boolean;
  /** It has no file yet. `path` is only where its references start from, and the name to suggest. */
  readonly untitled: boolean;
  /** Its file is an archive, which holds its results too. */
  readonly archive: boolean;
  readonly unsaved: boolean;
  readonly saving: boolean;
  /** Why unsaved edits would not outlive a crash. */
  readonly autosaveFault?: string;
  /** What was left out or assumed when its files were read or written. */
  readonly notes: readonly string[];
  /** The labels of the steps that can be undone and redone next. */
  readonly undo?: string;
  readonly redo?: string;
  readonly problems: readonly Problem[];
  /** Changes whenever `geometry()` has something new. */
  readonly geometryVersion: number;
}

export interface Sample {
  readonly path: string;
  readonly name: string;
  readonly description: string;
  /** The file's name without its ending, which also names its picture. */
  readonly stem: string;
  readonly dimension?: number;
}

export interface RecentProject {
  readonly path: string;
  readonly fileName: string;
  readonly folder: string;
  /** When it was last opened or saved, in milliseconds since 1970. */
  readonly used: number;
  readonly missing: boolean;
}

/** Unsaved work that a crash has left. */
export interface Recoverable {
  readonly id: string;
  readonly path: string;
  readonly fileName: string;
  /** Of the last edit, in milliseconds since 1970. */
  readonly time: number;
}

/** The host keeps these, since a browser's own storage is lost with each new port. */
export interface WindowSettings {
  readonly theme?: 'system' | 'light' | 'dark';
  /** Of the side panels, in pixels. */
  readonly widths?: Readonly<Record<string, number>>;
}

export interface FolderListing {
  readonly path: string;
  readonly parent?: string;
  /** The folders from the root down to this one. */
  readonly trail: readonly { readonly name: string; readonly path: string }[];
  /** Folders first, then files. */
  readonly entries: readonly { readonly name: string; readonly path: string; readonly folder: boolean }[];
}

/** What a path names. */
export interface PathInfo {
  readonly path: string;
  readonly kind: 'file' | 'folder' | 'missing';
}

export interface DroppedFile {
  readonly name: string;
  readonly bytes: Uint8Array;
}

export type FieldPath = readonly (string | number)[];

/** Sets a field to any JSON value. Without a value the field is removed. The index just past a list's end appends. */
export interface Edit {
  readonly path: FieldPath;
  readonly value?: unknown;
}

export interface ProjectCalls {
  samples(): Sample[];
  recentProjects(): RecentProject[];
  /** Without a path, all of them. */
  forgetRecent(path?: string): void;
  settings(): WindowSettings;
  /** Those that are left out stay. */
  changeSettings(settings: WindowSettings): void;
  /** Without a path: the project's folder, or the working folder. An empty list of extensions admits all files. */
  listFolder(path?: string, extensions?: readonly string[]): FolderListing;
  /** What `name`, typed while `folder` is shown, refers to. */
  resolvePath(folder: string, name: string): PathInfo;
  create(dimension: 2 | 3, physics: NewPhysics): void;
  /** A mesh or a geometry starts an untitled project, as its geometry. */
  open(path: string): Promise<void>;
  /** As `open`, for files whose place is not known: one project with the files that it names, or one geometry. */
  openDropped(files: readonly DroppedFile[]): Promise<void>;
  cancelOpening(): void;
  recoverable(): Recoverable[];
  /** Replaces the open project. */
  recover(id: string): Promise<void>;
  discardRecoverable(id: string): void;
  /** Consecutive edits with the same `burst` are one step for Undo. */
  editText(text: string, burst?: string): void;
  /** Applies the edits in order, all or none, as one step. The label names it to the user: `Move point`. */
  edit(label: string, edits: readonly Edit[], burst?: string): void;
  undo(): void;
  redo(): void;
  /** With a path, Save As: an archive if it ends in `.subscale`, and else JSON. */
  save(path?: string): Promise<void>;
}
