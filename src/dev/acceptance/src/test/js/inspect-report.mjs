// Usage: node inspect-report.mjs CHROMIUM REPORT.html OUT.png
// Opens the demo's report, saves a picture of it, and prints what the browser made of it.
import { pathToFileURL } from 'node:url';
import { chromium } from 'playwright-core';

const [executablePath, report, picture] = process.argv.slice(2);
const browser = await chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
try {
  // Without its content security policy, so that the page's escaping is what is tested.
  const page = await browser.newPage({ viewport: { width: 1280, height: 900 }, bypassCSP: true });
  const requests = [];
  page.on('request', (request) => requests.push(request.url()));
  await page.goto(pathToFileURL(report).href);
  await page.screenshot({ path: picture, fullPage: true });
  const seen = await page.evaluate(() => ({
    title: document.title,
    activeElements: document.querySelectorAll('script, img, iframe, a, link').length,
    charts: [...document.querySelectorAll('svg')].filter((svg) => svg.querySelector('rect, circle')).length,
    articles: [...document.querySelectorAll('article')].map((article) => ({
      name: article.querySelector('bdi').textContent,
      text: article.querySelector('.text').textContent,
      shaded: article.querySelector('mark').textContent,
      direction: getComputedStyle(article.querySelector('.text')).direction,
    })),
  }));
  await page.setViewportSize({ width: 390, height: 800 });
  const overflowsPhone = await page.evaluate(() => document.documentElement.scrollWidth > innerWidth);
  console.log(JSON.stringify({ ...seen, requests: requests.length, overflowsPhone }));
} finally {
  await browser.close();
}
