<section class="courses">
  <h1>${lum_localize('STR_COURSES')}</h1>
  <ul class="cards">
    <% var rows = lum_xpath.getMaps("//data/row");
    for (var i in rows) { %>
      <li>
        <p class="area"><%= rows[i].areaId %></p>
        <h2><a href="<%= rows[i].$href %>"><%= rows[i].title %></a></h2>
        <p><%= rows[i].summary %></p>
      </li>
    <% } %>
  </ul>
</section>
