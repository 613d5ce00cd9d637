export function rerunAdvice(taskFolder: string): string | undefined {
  return void taskFolder;
}
