<pre id={data.side}>{JSON.stringify(data.results)}</pre>

<script>
// biome-ignore lint/correctness/noUnusedVariables: the markup uses it
const { data } = $props();
</script>
