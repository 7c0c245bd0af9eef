const recentMessages = /* @__PURE__ */ new Set<string>();

// This file remembers the latest messages of failed calls. They name another service's URL and quote its
// reply. So a server handler of this library, if you use one, looks here before it sends a message on.

const maxRecentMessages = 1000;

export function rememberMessage(message: string): void {
  // Deleting it first moves a repeated message to the end, so the first is always the oldest.
  recentMessages.delete(message);
  recentMessages.add(message);
  const [oldest = ""] = recentMessages;
  if (recentMessages.size > maxRecentMessages) recentMessages.delete(oldest);
}

export function startsWithRecentMessage(text: string): boolean {
  return [...recentMessages].some((recent) => text.startsWith(recent));
}
