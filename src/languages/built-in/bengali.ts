import { type Language, respelling, suffixes } from '../language.js';

export const bengali: Language = {
  tag: 'bn',
  spelling: [respelling('ী>ি ূ>ু')],
  stopWords: `আর এ এই এক একটি এবং ও কখন কত কবে করে কি কী কে কেন কোথায় কোন ছিল ছিলেন জন্য তার থেকে না যে হয় হল`,
  stemming: [
    suffixes('গুলো গুলি গুলোর গুলির দের দেরকে েরা রা টি টা টির টার কে তে ের র য়ে য়ের য় ে', { minStem: 2 }),
    suffixes('া ি ী ো', { minStem: 2 }),
  ],
};
