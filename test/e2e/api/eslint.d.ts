type Rule = {
    create(context: unknown): Record<string, never>;
};
type Plugin = {
    meta: {
        name: string;
    };
    rules: Record<"must-use-result" | "no-nested-result" | "no-open-check" | "no-result-condition" | "rollback-on-error" | "yield-step", Rule>;
};
type Config = {
    name: string;
    files: string[];
    plugins: Record<string, Plugin>;
    rules: Record<string, "error" | "warn">;
};
declare const plugin: Plugin & {
    configs: {
        recommended: Config;
    };
};
export {
    plugin as default };
