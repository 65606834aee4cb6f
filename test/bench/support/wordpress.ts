import { execFile, execFileSync } from 'node:child_process';
import { chmodSync, cpSync, existsSync, readdirSync } from 'node:fs';
import { userInfo } from 'node:os';
import { setTimeout as sleep } from 'node:timers/promises';
import { promisify } from 'node:util';
import { createConnection } from 'mysql2/promise';
import { inBatches } from '@/lib/base/platform';
import { installPackages } from '../../support/debian-packages';
import { startMariaDb } from '../../support/mariadb';
import { freePort, launch, temporaryFolder, writeFiles } from '../../support/processes';

const PACKAGES = ['wordpress', 'wordpress-theme-twentytwentyone', 'php-fpm', 'php-cli', 'php-mysql', 'nginx-light'];
const THEME = '/usr/share/wordpress/wp-content/themes/twentytwentyone';

const phpFpm = () => readdirSync('/usr/sbin').find((name) => name.startsWith('php-fpm'));

const wpConfig = (port) => `<?php
foreach (['DB_NAME' => 'wordpress', 'DB_USER' => 'root', 'DB_PASSWORD' => '', 'DB_HOST' => '127.0.0.1:${port}',
  'DB_CHARSET' => 'utf8mb4', 'WP_DEFAULT_THEME' => 'twentytwentyone', 'DISABLE_WP_CRON' => true, 'WP_HTTP_BLOCK_EXTERNAL' => true,
  'WP_HOME' => 'http://' . $_SERVER['HTTP_HOST'], 'WP_SITEURL' => 'http://' . $_SERVER['HTTP_HOST']] as $name => $value) define($name, $value);
$table_prefix = 'wp_';
defined('ABSPATH') || define('ABSPATH', __DIR__ . '/');
require_once ABSPATH . 'wp-settings.php';`;

const INSTALL = `<?php
$_SERVER['HTTP_HOST'] = '127.0.0.1';
define('WP_INSTALLING', true);
function wp_new_blog_notification() {}
require __DIR__ . '/www/wp-load.php';
require ABSPATH . 'wp-admin/includes/upgrade.php';
wp_install('Benchmark', 'admin', 'admin@example.org', true, '', 'a password');
update_option('permalink_structure', '/news/%postname%');
delete_option('rewrite_rules');
wp_delete_post(1, true);`;

/** Prints a cookie for each of so many new subscribers. */
const SIGN_IN = `<?php
[, $_SERVER['HTTP_HOST'], $count] = $argv;
require __DIR__ . '/www/wp-load.php';
for ($number = 0; $number < $count; $number++) {
  $id = wp_insert_user(['user_login' => "staff-$number", 'display_name' => "Staff $number.", 'user_pass' => 'a password']);
  echo LOGGED_IN_COOKIE, '=', rawurlencode(wp_generate_auth_cookie($id, time() + 86400, 'logged_in')), "\\n";
}`;

function nginxConfig(folder, ports) {
  const server = (port, more) => `server { listen 127.0.0.1:${port}; location / {
    include /etc/nginx/fastcgi_params; fastcgi_param HTTP_HOST $http_host; fastcgi_param SCRIPT_NAME /index.php;
    fastcgi_param SCRIPT_FILENAME ${folder}/www/index.php; fastcgi_pass unix:${folder}/php.socket; ${more} } }`;
  const temporary = ['client_body', 'proxy', 'fastcgi', 'uwsgi', 'scgi'].map(
    (name) => `${name}_temp_path ${folder}/${name};`,
  );
  return `daemon off; user ${userInfo().username}; worker_processes auto; pid ${folder}/nginx.pid; events {}
    http { access_log off; sendfile on; tcp_nopush on; keepalive_requests 1000000; ${temporary.join(' ')}
      fastcgi_cache_path ${folder}/cache keys_zone=pages:10m;
      ${server(ports[0], '')}
      ${server(ports[1], 'fastcgi_cache pages; fastcgi_cache_key $request_uri$http_accept_encoding; fastcgi_cache_valid 200 1h; add_header x-cache $upstream_cache_status;')} }`;
}

/** Debian's WordPress on php-fpm with opcache and MariaDB, on loopback: at `origin`, and behind nginx's cache at `cachedOrigin`. */
export async function startWordPress() {
  if (!existsSync(THEME) || !existsSync('/usr/sbin/nginx') || !phpFpm()) installPackages(...PACKAGES);
  if (!existsSync(THEME)) throw new Error(`This benchmark needs Debian's ${PACKAGES.join(', ')}.`);
  const maria = await startMariaDb('--innodb-buffer-pool-size=1G');
  const db = await createConnection(maria.url.replace('mariadb', 'mysql'));
  await db.query('CREATE DATABASE wordpress');
  await db.query('USE wordpress');
  const folder = temporaryFolder();
  const ports = [await freePort(), await freePort()];
  chmodSync(folder, 0o755);
  cpSync('/usr/share/wordpress', `${folder}/www`, { recursive: true, dereference: true, filter: existsSync });
  writeFiles(folder, {
    'www/wp-config.php': wpConfig(new URL(maria.url).port),
    'install.php': INSTALL,
    'sign-in.php': SIGN_IN,
    'nginx.conf': nginxConfig(folder, ports),
    'php.conf': `[global]\nerror_log = ${folder}/php.log\n[www]\nlisten = ${folder}/php.socket\npm = static\npm.max_children = 4\nphp_flag[zlib.output_compression] = on\n`,
  });
  execFileSync('php', [`${folder}/install.php`], { stdio: 'ignore' });
  const servers = [
    launch(['-F', '-R', '-y', `${folder}/php.conf`, '-d', 'opcache.enable=1'], {}, [`/usr/sbin/${phpFpm()}`]),
    launch(['-e', 'stderr', '-c', `${folder}/nginx.conf`], {}, ['/usr/sbin/nginx']),
  ];
  const [origin, cachedOrigin] = ports.map((port) => `http://127.0.0.1:${port}`);
  for (
    let tries = 0;
    !(await fetch(origin).then(
      ({ ok }) => ok,
      () => false,
    ));
    tries++
  ) {
    if (tries === 100) throw new Error(`WordPress did not start:\n${servers.map(({ output }) => output).join('\n')}`);
    await sleep(100);
  }
  return {
    origin,
    cachedOrigin,
    async add(articles) {
      const columns =
        'post_title, post_name, post_excerpt, post_content, post_date, post_date_gmt, post_modified, post_modified_gmt, post_author, to_ping, pinged, post_content_filtered, comment_status';
      for (const batch of inBatches(articles, 1000)) {
        const rows = batch.map(({ title, slug, introduction, content, publishStartDate: date }) => [
          title,
          slug,
          introduction,
          content,
          ...Array(4).fill(date.slice(0, 19)),
          1,
          '',
          '',
          '',
          'closed',
        ]);
        await db.query(`INSERT INTO wp_posts (${columns}) VALUES ?`, [rows]);
      }
      await db.query('ANALYZE TABLE wp_posts');
    },
    /** A visit of a page for each of so many people, who are signed in. */
    async signedInVisits(path, count) {
      const { stdout } = await promisify(execFile)('php', [`${folder}/sign-in.php`, new URL(origin).host, count]);
      const cookies = stdout.match(/^wordpress_logged_in.*/gm);
      return cookies.map((cookie, number) => ({ path, headers: { cookie }, text: `Staff ${number}.` }));
    },
    async stop() {
      await Promise.all(
        servers.map(({ child, exited }) => {
          child.kill();
          return exited;
        }),
      );
      await db.end();
      await maria.stop();
    },
  };
}
