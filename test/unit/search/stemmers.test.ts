import { expect, test } from "vitest";
import { loadStemmers } from "../../../worker/core/search/stemmers.ts";

test.each([
  ["ar", "الكتاب", "كتاب", "بيت"],
  ["bg", "книгата", "книги", "къща"],
  ["da", "hestene", "hesten", "huset"],
  ["de", "häusern", "haus", "hasen"],
  ["en", "running", "runs", "runway"],
  ["es", "canciones", "canción", "camino"],
  ["fi", "talossa", "talosta", "talvi"],
  ["fr", "chevaux", "cheval", "cheveu"],
  ["hu", "házban", "házak", "haj"],
  ["id", "bukunya", "buku", "bukit"],
  ["it", "ragazzi", "ragazzo", "ragione"],
  ["lt", "knygos", "knyga", "namas"],
  ["nb", "hestene", "hesten", "huset"],
  ["nl", "boeken", "boek", "boer"],
  ["pt-BR", "meninas", "menina", "menor"],
  ["ro", "copacului", "copac", "copil"],
  ["ru", "книгами", "книга", "князь"],
  ["sv", "hästarna", "hästar", "huset"],
  ["tr", "kitaplar", "kitap", "kilit"],
  ["uk", "книгами", "книга", "князь"],
])("in %s, %s is a form of %s and not of %s", async (lang, form, word, other) => {
  const stem = (await loadStemmers([lang])).get(lang);
  expect(stem(form)).toBe(stem(word));
  expect(stem(form)).not.toBe(stem(other));
});
