import { type Language, prefixes, suffixes } from '../language.js';

export const persian: Language = {
  tag: 'fa',
  aliases: ['prs'],
  stopWords: `از است این آن با بر برای به بود چرا چگونه چند چه چیست در را شد شده کجا کجاست کدام که کی کیست می
    نمی و ها های هایی یا یک ای ی`,
  stemming: [prefixes('مي نمي'), suffixes('ها هاي هايي ترين تر ان ات ي يي اي')],
};
