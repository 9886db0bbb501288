-- The table of docs/tutorial.md. Its products and their translations are model-written.
create schema tutorial;

create table tutorial.products (
  id integer primary key,
  name jsonb not null,
  description jsonb not null,
  category text not null,
  price numeric(8, 2) not null
);

insert into tutorial.products values
  (1, '{"en": "Chef’s knife", "fr": "Couteau de chef", "de": "Kochmesser", "ja": "シェフナイフ"}',
   '{"en": "A forged steel blade for meat and vegetables.", "fr": "Une lame en acier forgé pour la viande et les légumes.",
     "de": "Eine geschmiedete Klinge aus Stahl für Fleisch und Gemüse.", "ja": "肉や野菜に使える鍛造の鋼の刃。"}', 'kitchen', 59),
  (2, '{"en": "Pocket knife", "fr": "Couteau de poche", "de": "Taschenmesser", "ja": "ポケットナイフ"}',
   '{"en": "A folding steel blade with a wooden handle.", "fr": "Une lame pliante en acier avec un manche en bois.",
     "de": "Eine klappbare Klinge aus Stahl mit Holzgriff.", "ja": "木の柄が付いた折りたたみ式の鋼の刃。"}', 'camping', 24),
  (3, '{"en": "Cutting board", "fr": "Planche à découper", "de": "Schneidebrett", "ja": "まな板"}',
   '{"en": "Solid beech that keeps your knives sharp.", "fr": "Du hêtre massif qui ménage vos couteaux.",
     "de": "Massive Buche, die Ihre Messer schont.", "ja": "ナイフの刃を傷めないブナの無垢材。"}', 'kitchen', 32),
  (4, '{"en": "Frying pan", "fr": "Poêle à frire", "de": "Bratpfanne", "ja": "フライパン"}',
   '{"en": "Cast iron for the stove or the campfire.", "fr": "En fonte, pour la cuisinière ou le feu de camp.",
     "de": "Gusseisen für den Herd oder das Lagerfeuer.", "ja": "コンロでも焚き火でも使える鋳鉄製。"}', 'kitchen', 45),
  (5, '{"en": "Tent", "fr": "Tente", "de": "Zelt", "ja": "テント"}',
   '{"en": "Keeps two people dry in heavy rain.", "fr": "Garde deux personnes au sec sous une forte pluie.",
     "de": "Hält zwei Personen auch bei starkem Regen trocken.", "ja": "大雨でも濡れない二人用。"}', 'camping', 189),
  (6, '{"en": "Water bottle", "fr": "Gourde", "de": "Trinkflasche", "ja": "水筒"}',
   '{"en": "Keeps 750 ml cold all day.", "fr": "Garde 750 ml au frais toute la journée.",
     "de": "Hält 750 ml den ganzen Tag kalt.", "ja": "750 mlの飲み物を一日中冷たく保ちます。"}', 'camping', 19);
