/** While the user looks at a model, the host gets ready to run it. */
import { watch } from 'vue';
import { useProject } from './project.ts';

const IDLE_MILLISECONDS = 250;

export function warmWhenIdle(): void {
  const project = useProject();
  watch(
    () => [project.file?.geometryVersion, project.connected, project.running, project.text],
    (_now, _before, onCleanup) => {
      if (!project.file || !project.connected || project.running) return;
      // Nothing is lost if the call is.
      const timer = setTimeout(
        () =>
          project
            .host()
            .getReady()
            .catch(() => undefined),
        IDLE_MILLISECONDS,
      );
      onCleanup(() => clearTimeout(timer));
    },
    { immediate: true },
  );
}
