/** Says why a user's module could not be imported. */
export function loadFailure(file: string, cause: unknown): string {
  const reason = (cause instanceof Error ? cause.message : String(cause)).trimEnd();
  const remedy = /\.[cm]?tsx?$/.test(file) ? ' Build it first, and name the JavaScript file.' : '';
  return `${file} could not be loaded: ${reason}${/[.!?]$/.test(reason) ? '' : '.'}${remedy}`;
}
