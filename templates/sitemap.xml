<?xml version="1.0" encoding="utf-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  <url><loc>catalogue.html</loc></url>
  <url><loc>about.html</loc></url>
  <url each="product in products">
    <loc sub="/product?id={product.id}">product.html</loc>
    <lastmod sub="product.addedAt | datetime:iso">2026-05-01T08:00:00Z</lastmod>
  </url>
</urlset>
