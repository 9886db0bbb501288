const QUERY = `{
    search(repository: "sample", query: "eggs", translate: true) {
      nodes { document { language title: text(field: "title") } highlights(field: "body", first: 1) { html } }
    }
  }`;

/** What the demo prints under its banner. */
export function sampleInvitation(url: string): string {
  return `
The public repository "sample" holds recipes in 18 languages. In another terminal, in this folder, try:

  npx glossa search sample eggs --translate    # finds œufs, Eiern, huevos and 卵
  npx glossa search sample Apfel               # finds Äpfeln and Apfelstrudel
  npx glossa search sample ratatuille          # forgives the typo

The first of these, through the API:

  curl ${url}/graphql -H 'Content-Type: application/graphql' -d '${QUERY}'
`;
}
