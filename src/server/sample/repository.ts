// Model-written, translations included.
const LANGUAGES = ['en', 'fr', 'de', 'es', 'ja', 'zh', 'ar'];

const labels = (...texts: string[]) => texts.map((text, index) => ({ language: LANGUAGES[index], text }));

export const SAMPLE_REPOSITORY = {
  name: 'sample',
  public: true,
  labels: labels('Recipes', 'Recettes', 'Rezepte', 'Recetas', 'レシピ', '食谱', 'وصفات'),
  fields: [
    { name: 'title', boost: 2, labels: labels('Title', 'Titre', 'Titel', 'Título', '料理名', '菜名', 'العنوان') },
    {
      name: 'body',
      labels: labels('Method', 'Préparation', 'Zubereitung', 'Preparación', '作り方', '做法', 'طريقة التحضير'),
    },
    {
      name: 'category',
      type: 'KEYWORD',
      labels: labels('Category', 'Catégorie', 'Kategorie', 'Categoría', '分類', '类别', 'الفئة'),
      valueLabels: [
        { value: 'soup', labels: labels('Soups', 'Soupes', 'Suppen', 'Sopas', 'スープ', '汤', 'شوربات') },
        { value: 'salad', labels: labels('Salads', 'Salades', 'Salate', 'Ensaladas', 'サラダ', '沙拉', 'سلطات') },
        {
          value: 'main',
          labels: labels('Main dishes', 'Plats', 'Hauptgerichte', 'Platos principales', '主菜', '主菜', 'أطباق رئيسية'),
        },
        {
          value: 'dessert',
          labels: labels('Desserts', 'Desserts', 'Nachspeisen', 'Postres', 'デザート', '甜点', 'حلويات'),
        },
      ],
    },
    {
      name: 'vegetarian',
      type: 'BOOLEAN',
      labels: labels('Vegetarian', 'Végétarien', 'Vegetarisch', 'Vegetariano', 'ベジタリアン', '素食', 'نباتي'),
    },
    {
      name: 'minutes',
      type: 'INT',
      labels: labels('Minutes', 'Minutes', 'Minuten', 'Minutos', '調理時間（分）', '用时（分钟）', 'الدقائق'),
    },
    {
      name: 'rating',
      type: 'FLOAT',
      labels: labels('Rating', 'Note', 'Bewertung', 'Valoración', '評価', '评分', 'التقييم'),
    },
    {
      name: 'published',
      type: 'DATE',
      labels: labels('Published', 'Publication', 'Veröffentlicht', 'Publicación', '公開日', '发布日期', 'تاريخ النشر'),
    },
  ],
};
